package org.clappinq.bench.paper;

/**
 * Names one line of one plot.
 *
 * @param data the data set's name
 * @param variant the algorithm, confidence, option or attack that tells it from the plot's others
 */
record Curve(Sweep sweep, String data, String variant, Measure measure) {}
