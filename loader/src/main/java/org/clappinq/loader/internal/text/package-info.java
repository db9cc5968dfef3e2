/**
 * Text as it is saved and typed: encodings, dialects of delimited text, headers and the notations
 * of coordinates. Detection works on a sample, and refuses what the sample leaves open.
 */
@NullMarked
package org.clappinq.loader.internal.text;

import org.jspecify.annotations.NullMarked;
