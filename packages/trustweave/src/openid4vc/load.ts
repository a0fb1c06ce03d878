import { lazy, type ResultPromise } from '@trustweave/core';
import type { OpenId4VcOptions } from '@trustweave/openid4vc';
import type { OpenId4VcServices, RunningFlows } from '@trustweave/openid4vc/internal';

export type Code = typeof import('@trustweave/openid4vc/internal');

export type LoadOpenId4Vc = () => Promise<{ readonly code: Code; readonly flows: RunningFlows }>;

/** Runs one call of `tw.openid4vc` through the gate. `work` is given the request without its `signal`. */
export type FlowCall = <Request, T>(
  name: string,
  request: Request,
  work: (code: Code, flows: RunningFlows, request: Request) => Promise<T>,
) => ResultPromise<T>;

export function openId4VcLoader(
  options: OpenId4VcOptions | undefined,
  services: OpenId4VcServices,
  opened: unknown[],
): LoadOpenId4Vc {
  return lazy(async () => {
    const code = await import('@trustweave/openid4vc/internal');
    const settings = code.parseOptions(options ?? {});
    code.checkIssuerSettings(settings, services);
    const flows = code.startFlows(services, settings);
    opened.push(flows);
    return { code, flows };
  });
}
