package dev.nearway.engine.world;

import java.util.Arrays;

/** Items 0, 1, 2… each in at most one of a fixed number of buckets, as linked lists in arrays. */
public final class Buckets {
    /** Ends a list, and stands for the bucket of an item that is in none. */
    public static final int END = -1;

    /** By bucket. */
    private final int[] first;

    // By item.
    private int[] bucket = new int[0];
    private int[] next = new int[0];
    private int[] previous = new int[0];

    public Buckets(int bucketCount) {
        first = new int[bucketCount];
        Arrays.fill(first, END);
    }

    public int first(int ofBucket) {
        return first[ofBucket];
    }

    public int next(int item) {
        return next[item];
    }

    public int bucketOf(int item) {
        return item < bucket.length ? bucket[item] : END;
    }

    /** Moves the item to a bucket, or with {@link #END} out of all. */
    public void move(int item, int to) {
        int from = bucketOf(item);
        if (from == to) {
            return;
        }
        if (from != END) {
            unlink(item, from);
        } else if (item >= bucket.length) {
            grow(2 * item + 2);
        }
        bucket[item] = to;
        if (to != END) {
            next[item] = first[to];
            previous[item] = END;
            if (first[to] != END) {
                previous[first[to]] = item;
            }
            first[to] = item;
        }
    }

    private void unlink(int item, int from) {
        if (previous[item] == END) {
            first[from] = next[item];
        } else {
            next[previous[item]] = next[item];
        }
        if (next[item] != END) {
            previous[next[item]] = previous[item];
        }
    }

    private void grow(int capacity) {
        int known = bucket.length;
        bucket = Arrays.copyOf(bucket, capacity);
        Arrays.fill(bucket, known, capacity, END);
        next = Arrays.copyOf(next, capacity);
        previous = Arrays.copyOf(previous, capacity);
    }
}
