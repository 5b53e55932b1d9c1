package dev.nearway.cli.map;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The server's threads, one for each request. The JDK's server would wait for ever for a browser that has stopped
 * sending or reading, so a thread that waits too long is interrupted, which closes its connection.
 */
final class Attendants implements Executor, AutoCloseable {
    /** Beyond these, a connection is closed unanswered. */
    private static final int MOST_THREADS = 4 * Pages.MOST;

    private static final int LOOKS_PER_PATIENCE = 4;

    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            0, MOST_THREADS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), daemons("nearway-map"));
    private final ScheduledExecutorService watch =
            Executors.newSingleThreadScheduledExecutor(daemons("nearway-map-watch"));

    /** Since when, by {@link System#nanoTime}, each thread has been waiting for its browser. */
    private final Map<Thread, Long> waiting = new HashMap<>();

    private final Duration patience;

    @SuppressWarnings("FutureReturnValueIgnored") // The watch ends with its executor.
    Attendants(Duration patience) {
        this.patience = patience;
        long interval = patience.toNanos() / LOOKS_PER_PATIENCE;
        watch.scheduleWithFixedDelay(this::hangUpOnStalled, interval, interval, TimeUnit.NANOSECONDS);
    }

    static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    @Override
    public void execute(Runnable request) {
        threads.execute(() -> {
            startWaiting();
            try {
                request.run();
            } finally {
                stopWaiting();
            }
        });
    }

    /** This thread is about to read from its browser, or write to it. */
    synchronized void startWaiting() {
        waiting.put(Thread.currentThread(), System.nanoTime());
    }

    /** What this thread does next takes its own time, and is not to be interrupted. */
    synchronized void stopWaiting() {
        waiting.remove(Thread.currentThread());
        Thread.interrupted();
    }

    private synchronized void hangUpOnStalled() {
        waiting.forEach((thread, since) -> {
            if (System.nanoTime() - since > patience.toNanos()) {
                thread.interrupt();
            }
        });
    }

    @Override
    public void close() {
        watch.shutdownNow();
        threads.shutdownNow();
    }
}
