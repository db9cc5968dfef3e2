package org.clappinq.client;

import java.time.Instant;
import java.util.Optional;
import org.clappinq.core.KnownRegion;

/**
 * A request with its answer, and the client's own notes on it.
 *
 * @param fixNumber the update that first sent the request, counted from 1
 * @param time of that update's fix
 * @param request what the provider was told
 * @param answer what it returned
 * @param region the disc in which the answer holds every matching row. For a {@linkplain
 *     Request#isCell cell} that is true of the whole cloak, and this is the largest disc in it
 * @param degradation which rule the cloak could not meet, if any
 */
public record Exchange(
    long fixNumber,
    Instant time,
    Request request,
    Answer answer,
    KnownRegion region,
    Optional<Degradation> degradation) {}
