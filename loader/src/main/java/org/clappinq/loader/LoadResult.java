package org.clappinq.loader;

/**
 * What a load did.
 *
 * @param rows how many rows were stored
 * @param withoutPosition how many rows were skipped because they have no position
 * @param rejected how many bad rows were skipped under {@link Loader#skipBad}
 * @param srid the SRID of the stored points
 */
public record LoadResult(long rows, long withoutPosition, long rejected, int srid) {}
