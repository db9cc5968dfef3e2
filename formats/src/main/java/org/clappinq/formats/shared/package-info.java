/**
 * The adapters of the formats that need heavy libraries. The loader's table of formats finds each
 * by its class's name, when a file first needs it; so each has a public constructor without
 * arguments. They keep the contract of {@code org.clappinq.loader.shared}, and are not API.
 */
@NullMarked
package org.clappinq.formats.shared;

import org.jspecify.annotations.NullMarked;
