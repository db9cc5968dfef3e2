package org.clappinq.client.internal.policy;

import java.util.List;
import org.clappinq.client.Neighbor;

/**
 * What the held rows say at one fix.
 *
 * @param proven whether the neighbours have the required confidence, from answers young enough
 * @param due whether the policy may want something asked
 */
public record Outlook(List<Neighbor> neighbors, boolean proven, boolean due, double roomToMove) {}
