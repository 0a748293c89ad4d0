/**
 * What the doors share. An {@link dev.foyer.web.Exchange} is the one place that reads a request, within the limits, and
 * {@link dev.foyer.web.Failures} is the one place that answers a refusal.
 */
@NullMarked
package dev.foyer.web;

import org.jspecify.annotations.NullMarked;
