import { keptFresh } from '@orrery/service-kit';
import * as openid from 'openid-client';
import { z } from 'zod';
import type { OutsidePerson } from './accounts.ts';
import type { OutsideSettings } from './settings.ts';

const DISCOVERY_KEPT_MS = 3_600_000;

/** What the browser holds, in a cookie, between leaving for the provider and coming back. */
export const attemptSchema = z.object({ verifier: z.string(), state: z.string(), nonce: z.string() });
type Attempt = z.infer<typeof attemptSchema>;

/** The code flow with PKCE, against one provider. */
export function openIdProvider(issuer: string, settings: OutsideSettings) {
  const { ORRERY_OIDC_CLIENT_ID: client, ORRERY_OIDC_CLIENT_SECRET: secret } = settings;
  const discover = keptFresh(() =>
    openid.discovery(new URL(issuer), client, undefined, secret ? openid.ClientSecretBasic(secret) : openid.None(), {
      timeout: 5,
      execute: [
        openid.enableNonRepudiationChecks,
        ...(issuer.startsWith('http:') ? [openid.allowInsecureRequests] : []),
      ],
    }),
  );

  return {
    async begin(callback: URL): Promise<{ address: URL; attempt: Attempt }> {
      const attempt = {
        verifier: openid.randomPKCECodeVerifier(),
        state: openid.randomState(),
        nonce: openid.randomNonce(),
      };
      const address = openid.buildAuthorizationUrl(await discover(DISCOVERY_KEPT_MS), {
        redirect_uri: callback.href,
        scope: settings.ORRERY_OIDC_SCOPES,
        code_challenge: await openid.calculatePKCECodeChallenge(attempt.verifier),
        code_challenge_method: 'S256',
        state: attempt.state,
        nonce: attempt.nonce,
      });
      return { address, attempt };
    },

    async finish(answer: URL, { verifier, state, nonce }: Attempt): Promise<OutsidePerson> {
      const provider = await discover(DISCOVERY_KEPT_MS);
      const checks = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce };
      const tokens = await openid.authorizationCodeGrant(provider, answer, checks);
      const token = tokens.claims();
      if (!token) throw new Error('The provider sent no ID token.');
      const more =
        provider.serverMetadata().userinfo_endpoint &&
        (await openid.fetchUserInfo(provider, tokens.access_token, token.sub));
      const claims: Record<string, unknown> = { ...token, ...more };
      const text = (claim: string) => z.string().safeParse(claims[claim]).data;
      return {
        method: 'oidc',
        id: `${token.iss} ${token.sub}`,
        username: text(settings.ORRERY_OIDC_USERNAME_CLAIM) ?? token.sub,
        name: text('name'),
        email: text('email'),
        groups: [claims[settings.ORRERY_OIDC_GROUPS_CLAIM]].flat().filter((group) => typeof group === 'string'),
        roleMap: settings.ORRERY_OIDC_ROLES,
      };
    },
  };
}
