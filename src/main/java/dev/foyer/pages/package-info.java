/**
 * The JSF pages. Views are stateless, and their forms are plain HTML that posts back with Foyer's own CSRF token, so a
 * page needs no script and no {@code HttpSession}, and any node can take any request.
 */
@NullMarked
package dev.foyer.pages;

import org.jspecify.annotations.NullMarked;
