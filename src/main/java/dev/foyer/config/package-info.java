/**
 * Settings. {@link dev.foyer.config.Catalog} names each one with its type and default, {@link dev.foyer.config.Settings}
 * reads them as people really type them, and {@link dev.foyer.config.SettingsCheck} reports every fault at once.
 */
@NullMarked
package dev.foyer.config;

import org.jspecify.annotations.NullMarked;
