/**
 * The operations drill, which {@code bench/drill} runs: real Foyer processes, PostgreSQL and nginx on loopback, put
 * through faults. Each section is a class that sets its parts up in a {@link dev.foyer.drill.Yard}, throws on a wrong
 * answer and prints what it measured. Commands and configuration come out of {@code docs/operations.md}.
 */
@NullMarked
package dev.foyer.drill;

import org.jspecify.annotations.NullMarked;
