<script lang="ts">
  import type { ClaimNode } from './claim-tree.ts'

  const { nodes }: { nodes: ClaimNode[] } = $props()
</script>

{#snippet content({ text, picture, link, label, children }: ClaimNode)}
  {#if picture}
    <img src={picture} alt={label ?? ''} />
  {:else if link}
    <a href={link} target="_blank" rel="noreferrer" dir="auto">{text}</a>
  {:else if children.length === 0}
    <span dir="auto">{text}</span>
  {:else if children[0]?.label === undefined}
    <ul>
      {#each children as child (child)}<li>{@render content(child)}</li>{/each}
    </ul>
  {:else}
    {@render list(children)}
  {/if}
{/snippet}

{#snippet list(members: ClaimNode[])}
  <dl>
    {#each members as member (member)}
      <div>
        <dt>{member.label}</dt>
        <dd>{@render content(member)}</dd>
      </div>
    {/each}
  </dl>
{/snippet}

{@render list(nodes)}

<style>
  dl,
  dd,
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  dl {
    display: grid;
    gap: 0.75rem;
  }
  dl dl {
    gap: 0.375rem;
    margin-top: 0.375rem;
    padding-inline-start: 0.875rem;
    border-inline-start: 2px solid var(--line);
  }
  li + li dl {
    margin-top: 0.75rem;
  }
  dt {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  a {
    color: var(--brand);
  }
  a,
  span {
    font-size: 1.0625rem;
    font-weight: 650;
  }
  img {
    max-width: 8rem;
    max-height: 10rem;
    border-radius: var(--radius);
  }
</style>
