import { hash } from 'node:crypto';
import { type IdentifierNode, type KyselyPlugin, OperationNodeTransformer } from 'kysely';

/** What stands for `tw_` in the names of a tenant's tables. */
export function tenantPrefix(tenant: string | undefined): string {
  return tenant === undefined ? 'tw_' : `tw${hash('sha256', JSON.stringify(tenant), 'hex').slice(0, 20)}_`;
}

/** Gives a tenant tables of its own by renaming every `tw_…` identifier, so that no query can forget its tenant. */
export function tenantPlugin(tenant: string): KyselyPlugin {
  const prefix = tenantPrefix(tenant);
  const transformer = new (class extends OperationNodeTransformer {
    protected override transformIdentifier(node: IdentifierNode): IdentifierNode {
      return node.name.startsWith('tw_') ? { ...node, name: prefix + node.name.slice(3) } : node;
    }
  })();
  return {
    transformQuery: ({ node }) => transformer.transformNode(node),
    transformResult: async ({ result }) => result,
  };
}
