/** Sign in with Microsoft, for one tenant or for many. */
@NullMarked
package dev.foyer.provider.microsoft;

import org.jspecify.annotations.NullMarked;
