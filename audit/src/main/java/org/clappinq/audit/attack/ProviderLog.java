package org.clappinq.audit.attack;

import java.util.List;
import java.util.Optional;
import org.clappinq.core.shared.grid.Summary;

/**
 * All that a provider knows of one trip, besides the client's settings.
 *
 * @param summary the one that it gave, if any
 * @param earlier what the client still held of earlier trips
 * @param requests one or more
 * @param fixInterval how often the app usually takes a fix, in seconds
 * @param duration seconds from the first fix to the last
 */
public record ProviderLog(
    Optional<Summary> summary,
    List<Sighting> earlier,
    List<Sighting> requests,
    double fixInterval,
    double duration) {}
