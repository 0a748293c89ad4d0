package dev.foyer.security;

import jakarta.security.auth.message.AuthException;
import jakarta.security.auth.message.AuthStatus;
import jakarta.security.auth.message.MessageInfo;
import jakarta.security.auth.message.MessagePolicy;
import jakarta.security.auth.message.config.AuthConfigFactory;
import jakarta.security.auth.message.config.AuthConfigProvider;
import jakarta.security.auth.message.config.ServerAuthContext;
import jakarta.security.auth.message.module.ServerAuthModule;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Set;
import javax.security.auth.Subject;
import javax.security.auth.callback.CallbackHandler;
import org.jspecify.annotations.Nullable;

/**
 * Takes the busiest routes to the {@link Entrance} directly. They use no mechanism, and Jakarta Security would look its
 * handler up twice for each request, which is a fifth of what userinfo costs. All other routes go through Jakarta Security.
 */
public final class Shortcut implements ServerAuthModule {
    private static final String LAYER = "HttpServlet";
    private static final Set<String> ROUTES = Set.of("/oauth/authorize", "/oauth/token", "/oauth/userinfo", "/signin");

    private volatile @Nullable CallbackHandler handler;
    private final Entrance entrance;
    private final AuthConfigProvider jakartaSecurity;
    private final String application;

    private Shortcut(Entrance entrance, AuthConfigProvider jakartaSecurity, String application) {
        this.entrance = entrance;
        this.jakartaSecurity = jakartaSecurity;
        this.application = application;
    }

    /** Takes the place of Jakarta Security's own module, whose listener removes it when the WAR is undeployed. */
    public static void install(ServletContext context, Entrance entrance) {
        var factory = AuthConfigFactory.getFactory();
        var application = context.getVirtualServerName() + " " + context.getContextPath();
        var registered = factory.getConfigProvider(LAYER, application, null);
        if (registered != null) {
            factory.registerServerAuthModule(new Shortcut(entrance, registered, application), context);
        }
    }

    @Override
    public void initialize(
            MessagePolicy request, MessagePolicy response, CallbackHandler callbacks, Map<String, Object> options) {
        handler = callbacks;
    }

    @Override
    public Class<?>[] getSupportedMessageTypes() {
        return new Class<?>[] {HttpServletRequest.class, HttpServletResponse.class};
    }

    @Override
    public AuthStatus validateRequest(MessageInfo message, Subject client, Subject service) throws AuthException {
        if (!isShort(message)) {
            return theLongWay(message).validateRequest(message, client, service);
        }
        var admitted = entrance.admit(
                (HttpServletRequest) message.getRequestMessage(), (HttpServletResponse) message.getResponseMessage());
        return admitted.isPresent() ? AuthStatus.SUCCESS : AuthStatus.SEND_CONTINUE;
    }

    @Override
    public AuthStatus secureResponse(MessageInfo message, Subject service) throws AuthException {
        return isShort(message) ? AuthStatus.SEND_SUCCESS : theLongWay(message).secureResponse(message, service);
    }

    @Override
    public void cleanSubject(MessageInfo message, Subject subject) throws AuthException {
        theLongWay(message).cleanSubject(message, subject);
    }

    private static boolean isShort(MessageInfo message) {
        return message.getRequestMessage() instanceof HttpServletRequest request
                && ROUTES.contains(request.getServletPath());
    }

    private ServerAuthContext theLongWay(MessageInfo message) throws AuthException {
        var config = jakartaSecurity.getServerAuthConfig(LAYER, application, handler);
        return config.getAuthContext(config.getAuthContextID(message), null, null);
    }
}
