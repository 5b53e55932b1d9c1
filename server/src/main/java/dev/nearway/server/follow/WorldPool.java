package dev.nearway.server.follow;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.kafka.WorldWriter;
import dev.nearway.connectors.packed.WorldCopy;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.engine.cells.Cells;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.search.MemoryBudget;
import dev.nearway.engine.standing.OneOffQueries;
import dev.nearway.engine.world.World;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Copies of one world, each lent to one reader at a time, since indexes change as they are searched. One thread brings
 * the ticks. It readies a copy, publishes the tick, and then sees to the other copies. So a reader rarely waits for a
 * tick to be applied, and never gets an older one than a reader before it.
 */
public final class WorldPool {
    /** Those that are most likely in the processor's cache come first. */
    private final Deque<Copy> idle = new ArrayDeque<>();

    private Link newest = new Link(WorldWriter.NO_TICK, new byte[0]);
    private volatile Link published = newest;

    /** The changes that lead to a tick. A link lives for as long as some copy has yet to pass it. */
    private static final class Link {
        final long tick;
        final byte[] changes;
        volatile @Nullable Link next;

        Link(long tick, byte[] changes) {
            this.tick = tick;
            this.changes = changes;
        }
    }

    /** The world at one tick, for as long as it is lent. */
    public static final class Copy {
        private final WorldCopy receiver;
        private final OneOffQueries queries;
        private final Resolver resolver;
        private Link applied;

        private Copy(Cells cells, Resolver resolver, long indexBytes, Link start) {
            this.resolver = resolver;
            World world = new World(cells.network());
            receiver = new WorldCopy(world);
            queries = new OneOffQueries(world, cells, new MemoryBudget(indexBytes));
            applied = start;
        }

        public long tick() {
            return applied.tick;
        }

        public OneOffQueries queries() {
            return queries;
        }

        /** It keeps the router with which it checks {@code via} points. */
        public Resolver resolver() {
            return resolver;
        }

        private void advanceTo(Link goal) {
            if (applied == goal) {
                return;
            }
            while (applied != goal) {
                applied = requireNonNull(applied.next);
                receiver.apply(applied.changes);
            }
            if (applied.tick != WorldWriter.NO_TICK) {
                receiver.costs().advanceTo(applied.tick);
            }
            queries.endTick();
        }
    }

    WorldPool(SharedNetwork shared, WorldSettings settings, int copies) {
        Cells cells = shared.cells(settings.cellSize());
        long indexBytes =
                Math.min(MemoryBudget.DEFAULT_BYTES, Runtime.getRuntime().maxMemory() / 4 / copies);
        for (int i = 0; i < copies; i++) {
            idle.add(new Copy(cells, new Resolver(shared, settings.maxSnap()), indexBytes, newest));
        }
    }

    long publishedTick() {
        return published.tick;
    }

    /** No reader sees it before {@link #publish}. */
    void append(long tick, byte[] changes) {
        Link link = new Link(tick, changes);
        newest.next = link;
        newest = link;
    }

    void publish() {
        for (Copy stale = takeStale(); stale != null; stale = takeStale()) {
            stale.advanceTo(newest);
            synchronized (this) {
                published = newest;
                giveBack(stale);
            }
        }
        published = newest;
    }

    private synchronized @Nullable Copy takeStale() {
        for (Iterator<Copy> copies = idle.descendingIterator(); copies.hasNext(); ) {
            Copy copy = copies.next();
            if (copy.applied != newest) {
                copies.remove();
                return copy;
            }
        }
        return null;
    }

    <T> T read(Function<Copy, T> reader) throws InterruptedException {
        Copy copy = take();
        try {
            copy.advanceTo(published);
            return reader.apply(copy);
        } finally {
            giveBack(copy);
        }
    }

    private synchronized Copy take() throws InterruptedException {
        while (idle.isEmpty()) {
            wait();
        }
        return idle.pop();
    }

    private synchronized void giveBack(Copy copy) {
        if (copy.applied == published) {
            idle.addFirst(copy);
        } else {
            idle.addLast(copy);
        }
        notifyAll();
    }
}
