package dev.foyer.testing;

import jakarta.annotation.security.DeclareRoles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Application;
import org.eclipse.microprofile.auth.LoginConfig;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** A whole MicroProfile service, with nothing of Foyer's in it. */
@ApplicationPath("/")
@ApplicationScoped
@LoginConfig(authMethod = "MP-JWT")
@DeclareRoles({"user", "admin"})
public class TrustingService extends Application {
    @Path("/")
    @RequestScoped
    public static class Greeting {
        @Inject
        JsonWebToken token;

        @GET
        @Path("hello")
        @RolesAllowed("user")
        public String hello() {
            return token.getName() + " " + token.getClaim("email");
        }

        @GET
        @Path("secret")
        @RolesAllowed("admin")
        public String secret() {
            return "for admins";
        }
    }
}
