/** A row's values as plain data, for an app's own serializer. */
@NullMarked
package org.clappinq.client.internal.data;

import org.jspecify.annotations.NullMarked;
