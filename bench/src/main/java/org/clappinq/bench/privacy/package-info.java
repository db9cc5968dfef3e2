/** Measures what a provider can work out. Every figure is seeded, and none is a timing. */
@NullMarked
package org.clappinq.bench.privacy;

import org.jspecify.annotations.NullMarked;
