<script lang="ts">
  import type { JsonObject } from '../../../../shared/base/json.ts'

  /** These serve the protocol, and say nothing of the holder. */
  const HIDDEN = new Set(['cnf', 'status', 'iat', 'nbf', 'exp', '_sd_alg', 'code_stub', 'generation'])

  const { caption, claims }: { caption: string; claims: JsonObject } = $props()
</script>

<table>
  <caption>{caption}</caption>
  <tbody>
    {#each Object.entries(claims).filter(([name]) => !HIDDEN.has(name)) as [name, value] (name)}
      <tr>
        <th scope="row">{name}</th><td>{typeof value === 'string' ? value : JSON.stringify(value)}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    border-collapse: collapse;
    table-layout: fixed;
    width: 100%;
    overflow-wrap: anywhere;
  }
  caption {
    padding-bottom: 0.4rem;
    font-weight: 600;
    text-align: start;
  }
  th,
  td {
    padding: 0.35rem 0.75rem 0.35rem 0;
    border-top: 1px solid var(--line);
    text-align: start;
  }
  th {
    width: 35%;
    color: var(--ink-soft);
    font-weight: 400;
  }
</style>
