/**
 * The experiments of section 8 of Hashem, Kulik and Zhang, <i>Privacy Preserving Moving KNN
 * Queries</i>, on the real index and the real client. All but the times are repeatable.
 */
@NullMarked
package org.clappinq.bench.paper;

import org.jspecify.annotations.NullMarked;
