<script lang="ts">
  const { facts }: { facts: [label: string, text: string][] } = $props()
</script>

{#if facts.length > 0}
  <dl>
    {#each facts as [label, text], place (place)}
      <div>
        <dt>{label}</dt>
        <dd><bdi>{text}</bdi></dd>
      </div>
    {/each}
  </dl>
{/if}

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem 1.5rem;
    margin: 0;
    overflow-wrap: anywhere;
  }
  dt {
    font-size: 0.8rem;
  }
  dd {
    margin: 0;
    font-size: 1.05rem;
    font-weight: 700;
    line-height: 1.25;
    white-space: pre-line;
  }
</style>
