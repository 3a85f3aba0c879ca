<script lang="ts">
  const { name, fingerprint }: { name: string; fingerprint: string } = $props()
</script>

<p>
  <strong>{name} · SHA-256</strong>
  <code>{fingerprint.replaceAll(':', ' ')}</code>
</p>

<style>
  code {
    display: block;
    /* Eight pairs a line, so that two screens break it alike. */
    max-width: 24ch;
    font-size: 1rem;
  }
</style>
