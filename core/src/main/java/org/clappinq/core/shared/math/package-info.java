/**
 * Formulas, limits and small collections over plain numbers, which need nothing else of Clappinq.
 * Shared with the other modules; not API.
 */
@NullMarked
package org.clappinq.core.shared.math;

import org.jspecify.annotations.NullMarked;
