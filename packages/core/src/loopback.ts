/** Takes the host of a URL, or an address to listen on, where IPv6 has no brackets. */
export const isLoopback = (hostname: string): boolean => /^(localhost|127(\.\d+){3}|\[?::1\]?)$/.test(hostname);
