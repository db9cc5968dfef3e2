package org.clappinq.audit.attack;

import java.util.List;
import org.clappinq.audit.attack.Frame.Box;

/**
 * Requests that a client planned together, and where they leave her if seen alone.
 *
 * @param requests one opening, or some cells
 * @param places on the box; zero throughout if no position explains the requests
 */
record Round(List<Sighting> requests, Box box, Raster places) {
  boolean isExplained() {
    return places.sum() > 0;
  }
}
