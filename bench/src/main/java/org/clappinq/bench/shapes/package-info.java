/** Lines and outlines: their speed beside PostGIS's, and that both rank real ones alike. */
@NullMarked
package org.clappinq.bench.shapes;

import org.jspecify.annotations.NullMarked;
