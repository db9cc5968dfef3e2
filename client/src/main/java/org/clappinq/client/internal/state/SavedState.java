package org.clappinq.client.internal.state;

import java.util.List;
import java.util.Optional;
import org.clappinq.client.internal.held.Memory;
import org.clappinq.client.internal.held.Selection;
import org.clappinq.client.internal.policy.Errand;

/**
 * All that a client needs to go on after a restart. Its settings are not part of it, and nor is any
 * fix. Version 1 is, in the big-endian types of {@link java.io.DataOutput}:
 *
 * <pre>
 * file      the 4 letters CQST; byte 1, the version; block, the body;
 *           int, the CRC-32 of the body
 * body      text, the table's name; int, its SRID; boolean, whether it is on the sphere;
 *           32 bytes, the secret; int, the draws made from a seed;
 *           option of disclosure; list of shelf, the one in use last;
 *           list of ask, unanswered, for that last shelf
 *
 * disclosure  cloak; double, its known radius; time; boolean, whether it was degraded
 * shelf     option of filter; option of list of text, the chosen columns;
 *           option of layout; option of block, the summary; boolean, whether that is in doubt;
 *           list of patch, oldest first; int, the index of the one in use, or -1;
 *           double, the last disc's density; list of cloak, the areas fetched ahead
 * filter    text, the column; block, packed rows of one value each
 * layout    list of text, the columns; list of text, the key; text, the geometry column
 * patch     request; time; double, its lot, or NaN; long, its place in the order of use;
 *           block, packed rows with their known radius; list of large, its other rows
 * large     int, a row's number among the file's large ones, from 0;
 *           where that number is new, block, the row packed alone
 * ask       request; time; text, the degradation's name, or empty; boolean, whether it is a repeat
 * request   cloak; int, k; double, the confidence; double, the least radius
 * cloak     4 doubles: west, south, east, north
 * time      long, seconds since 1970; int, nanoseconds
 *
 * text      as writeUTF       block   int, a length; so many bytes
 * list      int, a count; so many       option  boolean; one if that is true
 * </pre>
 *
 * <p>{@link org.clappinq.core.shared.packed} and {@link org.clappinq.core.shared.grid.Summary}
 * spell out the blocks. A cell's lot is the top 53 bits of the SHA-256 of the secret and its cloak.
 *
 * @param tableName empty if the provider gives none
 * @param draws so many were made from the seed, if there is one
 * @param unanswered requests that the provider may have seen, and so must be sent as they are
 */
public record SavedState(String tableName, Memory memory, int draws, List<Errand.Ask> unanswered) {
  /** Returns the unanswered requests, unless they were for other rows. */
  public List<Errand.Ask> unansweredUnder(Selection selection) {
    Optional<Selection> inUse =
        memory.shelves().keySet().stream().reduce((earlier, later) -> later);
    return inUse.equals(Optional.of(selection)) ? unanswered : List.of();
  }
}
