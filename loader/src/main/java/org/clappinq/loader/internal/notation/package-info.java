/**
 * How people write a coordinate in a cell, and its name in a header. Each class looks at one cell
 * alone and keeps no state.
 */
@NullMarked
package org.clappinq.loader.internal.notation;

import org.jspecify.annotations.NullMarked;
