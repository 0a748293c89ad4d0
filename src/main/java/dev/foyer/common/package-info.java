/** The words every floor shares: failures, texts, JSON, URLs and who is asking. Depends on nothing of Foyer's. */
@NullMarked
package dev.foyer.common;

import org.jspecify.annotations.NullMarked;
