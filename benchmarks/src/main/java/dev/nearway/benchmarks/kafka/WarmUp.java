package dev.nearway.benchmarks.kafka;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** On two busy cores the JIT compiler needs over a minute for Flink, a broker and a job, and takes a third of the machine meanwhile. */
final class WarmUp {
    /** Of one core. */
    private static final double CALM_SHARE = 0.15;

    private WarmUp() {}

    /** Runs laps until the compiler is calm during two in a row, or so many have run. */
    static double untilCompiled(Turns.Lap lap, int mostLaps) throws IOException, InterruptedException {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        double rate = 0;
        for (int done = 0, calm = 0; done < mostLaps && calm < 2; done++) {
            long start = System.nanoTime();
            long compiled = compiler.getTotalCompilationTime();
            rate = lap.run();
            double share = 1e6 * (compiler.getTotalCompilationTime() - compiled) / (System.nanoTime() - start);
            calm = share < CALM_SHARE ? calm + 1 : 0;
        }
        return rate;
    }
}
