package dev.nearway.benchmarks;

/** The outcome of a workload. */
record Comparison(Measurement product, Measurement baseline, long answersCompared, double updatesPerTick) {
    /** How many times faster the product's median tick is. */
    double ratio() {
        return baseline.millis(0.5) / product.millis(0.5);
    }
}
