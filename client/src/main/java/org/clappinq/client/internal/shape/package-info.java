/**
 * How a row knows its line or area. It needs nothing else of the client. Private to this module.
 */
@NullMarked
package org.clappinq.client.internal.shape;

import org.jspecify.annotations.NullMarked;
