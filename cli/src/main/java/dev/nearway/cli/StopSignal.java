package dev.nearway.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The user's wish that a long-running command should end. A command that {@link #listen}s gets to clean up and choose
 * its exit status; any other is simply ended by the JVM.
 */
public final class StopSignal {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
    private volatile boolean isHeard;

    /** One that Ctrl-C and SIGTERM raise. */
    static StopSignal ofProcess() {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(new Thread(signal::awaitCleanEnd, "nearway-stop"));
        return signal;
    }

    /** Promises to end soon after the returned future completes. */
    public CompletableFuture<Void> listen() {
        isHeard = true;
        return requested.copy();
    }

    public void raise() {
        requested.complete(null);
    }

    void commandEnded(int status) {
        exitStatus.complete(status);
    }

    private void awaitCleanEnd() {
        if (isHeard && !exitStatus.isDone()) {
            raise();
            // Left to itself, the JVM would exit with the signal's number however well the command ended.
            Runtime.getRuntime()
                    .halt(exitStatus
                            .completeOnTimeout(1, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            .join());
        }
    }
}
