package dev.nearway.engine.world;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** Numbers that await some work, each once, in the order in which they were first marked. */
public final class DirtySet {
    private final BitSet marked = new BitSet();
    private final IntArrayList order = new IntArrayList();

    /** Says whether the number is new to the set. */
    public boolean mark(int number) {
        boolean isNew = !marked.get(number);
        if (isNew) {
            marked.set(number);
            order.add(number);
        }
        return isNew;
    }

    public boolean contains(int number) {
        return marked.get(number);
    }

    public boolean isEmpty() {
        return order.isEmpty();
    }

    public int size() {
        return order.size();
    }

    public int get(int index) {
        return order.getInt(index);
    }

    public void forEach(IntConsumer action) {
        order.forEach(action);
    }

    public void clear() {
        marked.clear();
        order.clear();
    }
}
