/**
 * The {@code foyer} command: a thin layer over {@code dev.foyer.client} that remembers servers and talks to a person.
 *
 * <p>Standard output carries only what was asked for. Every message goes to standard error.
 */
@NullMarked
package dev.foyer.cli;

import org.jspecify.annotations.NullMarked;
