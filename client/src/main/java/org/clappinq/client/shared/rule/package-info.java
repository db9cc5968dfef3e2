/**
 * What each policy asks for a position, and when the next request is due. Nothing here does input
 * or output or keeps state between fixes, so an audit can run the very code that it attacks. Shared
 * with the other modules; not API.
 */
@NullMarked
package org.clappinq.client.shared.rule;

import org.jspecify.annotations.NullMarked;
