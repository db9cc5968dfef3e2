/** Loading a CSV file, index included, against H2's own way and PostGIS. */
@NullMarked
package org.clappinq.bench.load;

import org.jspecify.annotations.NullMarked;
