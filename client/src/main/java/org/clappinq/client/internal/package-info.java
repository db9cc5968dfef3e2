/**
 * The policies: which cloak stands for a position, and when the next one is due. No API. Nothing
 * here does input or output or keeps state between fixes, so an audit can run the very code that it
 * attacks.
 */
@NullMarked
package org.clappinq.client.internal;

import org.jspecify.annotations.NullMarked;
