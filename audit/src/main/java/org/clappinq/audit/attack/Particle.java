package org.clappinq.audit.attack;

/**
 * One guess at the user's state at a request.
 *
 * @param u her place across the cloak, from 0 to 1
 * @param v her place up the cloak, from 0 to 1
 * @param velocityX along the filter's direction of time
 * @param velocityY along the filter's direction of time
 * @param gait an index into {@link Gait#ALL}
 * @param weight how well the guess explains the evidence
 */
record Particle(double u, double v, double velocityX, double velocityY, int gait, double weight) {}
