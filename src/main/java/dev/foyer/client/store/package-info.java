/**
 * Token stores that outlive the process: the system's keychain, and owner-only files.
 *
 * <p>{@link dev.foyer.client.store.KeychainStore} holds what the systems share, over one thin {@code Vault} for each.
 */
@NullMarked
package dev.foyer.client.store;

import org.jspecify.annotations.NullMarked;
