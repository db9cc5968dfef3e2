/**
 * The history test: a served database is written, loaded, indexed and read, killed at a random
 * moment, and opened again. It must then hold exactly what was acknowledged.
 *
 * <p>It uses only what release 1.0.0 has, so that it can be run against any release.
 */
@NullMarked
package org.clappinq.bench.history;

import org.jspecify.annotations.NullMarked;
