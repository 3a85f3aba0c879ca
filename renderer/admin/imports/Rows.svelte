<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const STEP = 200

  interface Props {
    title: string
    lead?: string
    head: string[]
    rows: (string | undefined)[][]
  }

  const { title, lead, head, rows }: Props = $props()
  let shown = $state(STEP)
</script>

{#if rows.length > 0}
  <Card {title}>
    {#if lead}<p>{lead}</p>{/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="scrolls" role="group" aria-label={title} tabindex="0">
      <table>
        <thead>
          <tr>
            {#each head as text, column (column)}<th>{text}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each rows.slice(0, shown) as cells, row (row)}<tr>
              {#each cells as text, column (column)}<td>{text}</td>{/each}
            </tr>{/each}
        </tbody>
      </table>
    </div>
    {#if rows.length > shown}<div>
        <Button onclick={() => (shown += STEP)}>{m.imports_more()}</Button>
      </div>{/if}
  </Card>
{/if}

<style>
  .scrolls {
    overflow-x: auto;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    padding: 0.5rem 1rem 0.5rem 0;
    border-bottom: 1px solid var(--line);
    text-align: start;
  }
  td {
    max-width: 24rem;
    overflow-wrap: break-word;
    vertical-align: top;
    white-space: pre-line;
  }
</style>
