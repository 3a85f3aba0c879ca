<script lang="ts">
  import Card from '../../ui/Card.svelte'
  import { numberText } from '../../ui/numbers.ts'

  interface Props {
    title: string
    /** The first is that of the names. */
    headings: string[]
    rows: { name: string; detail?: string; counts: number[] }[]
  }

  const { title, headings, rows }: Props = $props()
</script>

{#if rows.length > 0}
  <Card {title}>
    <table>
      <thead>
        <tr>
          {#each headings as heading (heading)}<th scope="col">{heading}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as { name, detail, counts }, place (place)}
          <tr>
            <th scope="row">
              <bdi>{name}</bdi>
              {#if detail}<small>{detail}</small>{/if}
            </th>
            {#each counts as count, column (column)}<td>{numberText(count)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0.5rem 0 0.5rem 0.6rem;
    text-align: end;
  }
  tbody tr {
    border-top: 1px solid var(--line);
  }
  tr > :first-child {
    padding-inline-start: 0;
    text-align: start;
    overflow-wrap: anywhere;
  }
  th {
    font-weight: 600;
  }
  thead th,
  small {
    color: var(--ink-soft);
    font-size: 0.8rem;
    font-weight: 400;
  }
  small {
    display: block;
  }
</style>
