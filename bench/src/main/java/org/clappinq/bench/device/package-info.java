/** What the client costs on the device. */
@NullMarked
package org.clappinq.bench.device;

import org.jspecify.annotations.NullMarked;
