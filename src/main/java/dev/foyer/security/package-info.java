/**
 * Jakarta Security. The container hands every request to {@link dev.foyer.security.MechanismRouter} first, which lets the
 * {@link dev.foyer.security.Gate} admit it and then picks a mechanism by its path.
 */
@NullMarked
package dev.foyer.security;

import org.jspecify.annotations.NullMarked;
