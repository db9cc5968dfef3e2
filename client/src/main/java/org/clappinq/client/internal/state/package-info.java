/**
 * A client's memory as bytes. The format is stored on users' devices, so every later release must
 * read it; {@link org.clappinq.client.internal.state.SavedState} spells it out.
 */
@NullMarked
package org.clappinq.client.internal.state;

import org.jspecify.annotations.NullMarked;
