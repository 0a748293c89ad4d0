/** Changes to an account that already exists: by its owner, by an admin, or on Apple's word. */
@NullMarked
package dev.foyer.manage;

import org.jspecify.annotations.NullMarked;
