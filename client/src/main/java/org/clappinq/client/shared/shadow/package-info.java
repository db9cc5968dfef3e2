/**
 * A client as its provider can rebuild it: the same code and the same rows, without the secret. An
 * audit runs it at every position that it tries. Shared with the other modules; not API.
 */
@NullMarked
package org.clappinq.client.shared.shadow;

import org.jspecify.annotations.NullMarked;
