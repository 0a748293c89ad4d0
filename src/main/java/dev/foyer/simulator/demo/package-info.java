/**
 * What {@code mvn -Pdemo} runs: the simulator, an inbox that catches Foyer's mail, and Foyer itself as a child process
 * set up to use both. Everything it keeps is under {@code .demo} in the project folder.
 */
@NullMarked
package dev.foyer.simulator.demo;

import org.jspecify.annotations.NullMarked;
