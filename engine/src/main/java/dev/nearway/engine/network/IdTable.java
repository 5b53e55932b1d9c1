package dev.nearway.engine.network;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Strings by number and numbers by string, read in place from a compiled network. Layout: the count, the number of
 * hash slots, each string's start and one more, the slots (a number plus one, or 0), and the UTF-8 text.
 */
final class IdTable {
    private static final int HEADER_INTS = 2;

    private final int count;
    private final int slotMask;
    private final IntBuffer starts;
    private final IntBuffer slots;
    private final ByteBuffer text;

    IdTable(ByteBuffer bytes) {
        IntBuffer ints = bytes.asIntBuffer();
        count = ints.get(0);
        int slotCount = ints.get(1);
        slotMask = slotCount - 1;
        starts = ints.slice(HEADER_INTS, count + 1);
        slots = ints.slice(HEADER_INTS + count + 1, slotCount);
        int textAt = Integer.BYTES * (HEADER_INTS + count + 1 + slotCount);
        text = bytes.slice(textAt, bytes.capacity() - textAt);
    }

    static ByteBuffer encode(List<String> ids) {
        List<byte[]> texts =
                ids.stream().map(id -> id.getBytes(StandardCharsets.UTF_8)).toList();
        int[] slots = new int[Integer.highestOneBit(ids.size() * 3 / 2 + 1) * 2];
        for (int i = 0; i < ids.size(); i++) {
            int slot = hash(ids.get(i)) & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = i + 1;
        }
        long intCount = HEADER_INTS + ids.size() + 1L + slots.length;
        ByteBuffer bytes = NetworkImage.allocate(Integer.BYTES * intCount
                + texts.stream().mapToLong(text -> text.length).sum());
        bytes.putInt(ids.size()).putInt(slots.length).putInt(0);
        int end = 0;
        for (byte[] text : texts) {
            end += text.length;
            bytes.putInt(end);
        }
        Arrays.stream(slots).forEach(bytes::putInt);
        texts.forEach(bytes::put);
        return bytes;
    }

    int size() {
        return count;
    }

    String id(int number) {
        byte[] utf8 = new byte[starts.get(number + 1) - starts.get(number)];
        text.get(starts.get(number), utf8);
        return new String(utf8, StandardCharsets.UTF_8);
    }

    int find(String id) {
        byte[] utf8 = id.getBytes(StandardCharsets.UTF_8);
        for (int slot = hash(id) & slotMask; slots.get(slot) != 0; slot = (slot + 1) & slotMask) {
            int number = slots.get(slot) - 1;
            if (hasText(number, utf8)) {
                return number;
            }
        }
        return Network.NONE;
    }

    private boolean hasText(int number, byte[] utf8) {
        int start = starts.get(number);
        boolean same = starts.get(number + 1) - start == utf8.length;
        for (int i = 0; same && i < utf8.length; i++) {
            same = text.get(start + i) == utf8[i];
        }
        return same;
    }

    private static int hash(String id) {
        int mixed = id.hashCode() * 0x9E3779B9;
        return mixed ^ (mixed >>> 16);
    }
}
