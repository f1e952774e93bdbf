package dev.hitcurve.storage.device;

/** How long reads take, in nanoseconds. */
public record AccessTime(double mean, double p99, double p999) {}
