/**
 * Identity providers. One {@link dev.foyer.provider.Provider} class speaks OpenID Connect for all of them. It takes its
 * addresses and credentials from a {@link dev.foyer.provider.Definition}, leaves each provider's oddities to a {@link
 * dev.foyer.provider.Dialect}, and yields one {@link dev.foyer.provider.ProviderIdentity}.
 */
@NullMarked
package dev.foyer.provider;

import org.jspecify.annotations.NullMarked;
