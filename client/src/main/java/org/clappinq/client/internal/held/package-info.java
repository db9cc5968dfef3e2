/**
 * The rows on the device: which are held, where they are complete, and how they rank. Nothing here
 * does input or output, or knows why a request was made.
 */
@NullMarked
package org.clappinq.client.internal.held;

import org.jspecify.annotations.NullMarked;
